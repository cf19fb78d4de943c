package main

func Example() {
	main()
	// Output:
	// add the pattern [2 0 0 1] worth 1.25
	// no pattern is worth more than a roll
}
