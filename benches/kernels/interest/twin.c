#include "../twin.h"

decimal total;

long kernel(long rounds) {
    while (rounds--) {
        total = 0;
        for (int plan = 1; plan <= 20; plan++) {
            decimal balance = 25000, rate = (3 + plan / 4.DD) / 1200;
            for (int month = 1; month <= 120; month++) {
                decimal interest = (long)(balance * rate * 100 + .5DD) / 100.DD;
                balance = balance + interest - 212.37DD;
                total += interest;
            }
        }
    }
    return total;
}
