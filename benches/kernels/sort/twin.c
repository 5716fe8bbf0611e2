#include "../twin.h"

long items[1001];

long kernel(long rounds) {
    long size = 1000, seed = 1, total = 0;
    while (rounds--) {
        for (long i = 1; i <= size; i++) items[i] = seed = (seed * 75 + 74) % 65537;
        for (long gap = size / 2; gap > 0; gap /= 2) {
            for (long i = gap + 1; i <= size; i++) {
                long item = items[i], j = i;
                for (; j > gap && items[j - gap] > item; j -= gap) items[j] = items[j - gap];
                items[j] = item;
            }
        }
        total += items[10];
    }
    return total;
}
