package main

func Example() {
	main()
	// Output:
	// profit 333 at 101111100000000000000000000000000100
}
