\ What to carry: kilograms and litres are both limited, and cans need the stove.
Maximize
 comfort: 9 tent + 4 stove + 1.5 cans + 3 chair + 6 bag + 2 book
Subject To
 weight: 2.1 tent + 0.7 stove + 0.4 cans + 1.2 chair + 1.1 bag + 0.3 book <= 5.5
 volume: 12 tent + 3 stove + 0.5 cans + 8 chair + 10 bag + book <= 28
 cooking: cans - 6 stove <= 0
Bounds
 cans <= 6
Generals
 cans
Binaries
 tent stove chair bag book
End
