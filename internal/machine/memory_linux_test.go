package machine

import (
	"testing"
	"testing/fstest"
)

func TestGroupLimit(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		1000: {
			"proc/self/cgroup":           "0::/a\n",
			"sys/fs/cgroup/a/memory.max": "max\n",
		},
		300: {
			"proc/self/cgroup":             "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max": "500\n",
			"sys/fs/cgroup/a/memory.max":   "300\n",
		},
		250: {
			"proc/self/cgroup":             "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max": "500\n",
			"sys/fs/cgroup/a/memory.high":  "250\n",
		},
		200: {
			"proc/self/cgroup":                           "3:cpu:/\n4:memory:/not/mounted\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "200\n",
		},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := groupLimit(root, 1000); got != want {
			t.Errorf("%v: got %d, want %d", files, got, want)
		}
	}
}

func TestUnusedAddressSpace(t *testing.T) {
	root := fstest.MapFS{"proc/self/status": {Data: []byte("VmPeak:\t 9 kB\nVmSize:\t 1048576 kB\n")}}
	for limit, want := range map[uint64]int64{
		3 << 30:    2 << 30,
		1 << 30:    arenaBytes,
		^uint64(0): 1<<63 - 1,
	} {
		if got := unused(root, limit, "VmSize:"); got != want {
			t.Errorf("of %d: got %d, want %d", limit, got, want)
		}
	}
}
