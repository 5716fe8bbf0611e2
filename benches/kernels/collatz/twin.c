#include "../twin.h"

long kernel(long rounds) {
    long best = 0;
    while (rounds--) {
        for (long start = 1; start <= 3000; start++) {
            long steps = 0;
            for (long n = start; n != 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
            if (steps > best) best = steps;
        }
    }
    return best;
}
