\ Each night needs someone, but Cy has only Thursday free and the others work one night each.
\ zeroone solve shifts.lp --explain names the rows that clash.
Minimize
 pay: 90 ann_fri + 120 ann_sat + 120 ann_sun + 80 bob_fri + 110 bob_sat + 130 bob_sun + 70 cy_thu
Subject To
 thursday: cy_thu >= 1
 friday: ann_fri + bob_fri >= 1
 saturday: ann_sat + bob_sat >= 1
 sunday: ann_sun + bob_sun >= 1
 rest: bob_fri + bob_sat <= 1
 ann: ann_fri + ann_sat + ann_sun <= 1
 bob: bob_fri + bob_sat + bob_sun <= 1
Binaries
 ann_fri ann_sat ann_sun bob_fri bob_sat bob_sun cy_thu
End
