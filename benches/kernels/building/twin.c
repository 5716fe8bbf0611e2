#include <string.h>

#include "../twin.h"

char forward[61], backward[61];

long kernel(long rounds) {
    long total = 0;
    for (long round = 1; round <= rounds; round++) {
        long length = 0, reversed = 0;
        for (long i = 1; i <= 60; i++) forward[length++] = 'A' + (i * 7 + round) % 26;
        for (long i = length; i >= 1; i--) backward[reversed++] = forward[i - 1];
        if (strcmp(forward, backward) < 0) total += backward[0];
    }
    return total;
}
