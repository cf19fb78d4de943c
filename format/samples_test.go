package format_test

const sampleLP = `\ A comment
Maximize
 obj: 3 x + 2.5 y - z + 7
Subject To
 c1: 2 x + y + 3 z <= 4
 c2: -1 <= x - y <= 1
Bounds
 -2 <= z <= 3
 y <= 2
Generals
 y z
Binaries
 x
End
`

const productLP = "min\n - a - b + [ 6 a * b - 2 c ^ 2 ] / 2\nst\n a + [ b * c ] >= 1\nbin\n a b c\nend\n"

const sampleMPS = `NAME sample
OBJSENSE
 MAX
ROWS
 N obj
 L c1
 E c2
COLUMNS
 M 'MARKER' 'INTORG'
 x obj 3 c1 2
 x c2 1
 y obj 2.5 c1 1
 y c2 -1
 M 'MARKER' 'INTEND'
 z obj -1 c1 3
RHS
 R obj -7 c1 4
 R c2 1
RANGES
 R c2 -2
BOUNDS
 UP B y 2
 LI B z -2
 UI B z 3
ENDATA
`

const fixedMPS = `NAME          FIXED
ROWS
 N  COST
 G  MY ROW
COLUMNS
    MY X      COST                 2   MY ROW               1
    Y         COST                 3   MY ROW               1
RHS
              MY ROW               1
BOUNDS
 BV BND       MY X
 BV BND       Y
QUADOBJ
    MY X      Y                    4
ENDATA
`

const sampleOPB = `* #variable= 3 #constraint= 2
min: -2 x1 +3 x2 ~x3 ;
+1 x1 +1 x2 >= 1 ;
+2 x1 x3 -1 ~x2 = 0 ;
`

const (
	sampleCSV        = "name,value,weight\nCafé,1200.5,10.25\nTent,3400,20\n"
	sampleKnapsack   = "3 9\n5 4\n6 5\n3.5 2\n"
	numberedKnapsack = "3\n0 5 4\n1 6 5\n2 3.5 2\n9\n"
	blocksKnapsack   = "first\nn 2\nc 9\nz 11\ntime 0.00\n1,5,4,1\n2,6,5,1\n-----\n\n" +
		"second\nn 1\nc 3\nz 0\ntime 0.00\n1,7,8,0\n-----\n"
	sampleORLibrary   = "1\n3 2 0\n5 6 3\n4 5 2\n1 1 1\n9 2\n"
	secondORLibrary   = "2 3\n5 6 3\n9 2\n4 5 2\n1 1 1\n11\n"
	proseORLibrary    = "Some prose.\n+++++\nproblem ONE\n+++++\n" + secondORLibrary
	sampleMarketSplit = "# A comment\n2 4\n1 2 3 4 5\n4 1 1 2 6\n"
)
