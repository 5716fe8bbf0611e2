#include "../twin.h"

long kernel(long rounds) {
    long count = 0;
    for (long i = 1; i <= rounds; i++) {
        for (long j = 1; j <= 1000; j++) {
            long a = i, b = j;
            do {
                long rest = a % b;
                a = b;
                b = rest;
            } while (b > 0);
            if (a <= 1) count++;
        }
    }
    return count;
}
