package main

func Example() {
	main()
	// Output:
	// optimal 69
	// 24 times: 1 rafter, 1 joist
	//  6 times: 2 joist, 1 sill
	// 18 times: 2 stud, 1 lintel
	// 12 times: 2 stud, 1 sill
	//  9 times: 10 noggin
}
