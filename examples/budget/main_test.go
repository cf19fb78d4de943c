package main

func Example() {
	main()
	// Output:
	// 375500: Solar roof, Racking, Electric vans
	// 366000: New press, Loading dock, Route planner
}
