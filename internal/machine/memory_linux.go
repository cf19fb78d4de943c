package machine

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func installed() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return 0
	}
	root := os.DirFS("/")
	limit := groupLimit(root, int64(info.Totalram)*int64(info.Unit))
	var space, data unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &space) != nil || unix.Getrlimit(unix.RLIMIT_DATA, &data) != nil {
		return limit
	}
	return min(limit, unused(root, space.Cur, "VmSize:"), unused(root, data.Cur, "VmData:"))
}

// arenaBytes is the unit in which Go's heap takes address space.
const arenaBytes = 64 << 20

// unused returns what is left of a limit on address space, whose use has the given
// key in the process's status. Go reserves about a gigabyte of it before it starts.
func unused(root fs.FS, limit uint64, key string) int64 {
	if limit >= math.MaxInt64 { // which is no limit
		return math.MaxInt64
	}
	status, _ := fs.ReadFile(root, "proc/self/status")
	_, rest, _ := strings.Cut(string(status), key)
	digits, _, _ := strings.Cut(rest, "kB")
	kibibytes, _ := strconv.ParseInt(strings.TrimSpace(digits), 10, 64) // 0 if it is not there
	left := int64(limit) - kibibytes<<10
	return max(left/arenaBytes, 1) * arenaBytes // the first arena is reserved already
}

// groupLimit lowers a limit to that of the process's control group, of version 1
// or 2, and of each group above it. Past memory.high a group is not killed, but all
// but stopped.
func groupLimit(root fs.FS, limit int64) int64 {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		controllers, group := fields[1], fields[2]
		switch {
		case strings.Contains(controllers, "memory"): // version 1
			limit = min(limit, leastAbove(root, "sys/fs/cgroup/memory", group, "memory.limit_in_bytes"))
		case controllers == "": // version 2
			limit = min(limit, leastAbove(root, "sys/fs/cgroup", group, "memory.max", "memory.high"))
		}
	}
	return limit
}

// leastAbove returns the least number in the named files of a group and of each
// group above it, or math.MaxInt64 if they hold none.
func leastAbove(root fs.FS, mount, group string, files ...string) int64 {
	least := int64(math.MaxInt64)
	for dir := path.Join("/", group); ; dir = path.Dir(dir) {
		for _, file := range files {
			text, _ := fs.ReadFile(root, path.Join(mount, dir, file))
			if bytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				least = min(least, bytes)
			}
		}
		if dir == "/" {
			return least
		}
	}
}
