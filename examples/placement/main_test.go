package main

func Example() {
	main()
	// Output:
	// [database web] on one machine avoids 28
	// [database backup web] on one machine avoids 25
}
