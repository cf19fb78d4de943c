package main

func Example() {
	main()
	// Output:
	// optimal
	// P-1043 1250
	// P-1046 624.35
}
