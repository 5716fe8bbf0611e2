#include "../twin.h"

long kernel(long rounds) {
    decimal total = 0;
    for (long round = 1; round <= rounds; round++) {
        decimal alternating = 0, squares = 0, sign = 1;
        for (long i = 1; i <= 1000; i++) {
            alternating += sign / (2 * i - 1);
            squares += 1.DD / (i * i + round);
            sign = -sign;
        }
        total += 4 * alternating + squares;
    }
    return total * 100;
}
