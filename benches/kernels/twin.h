/* What every C twin shares: like its listing, it reads a count of rounds and prints one result. */
#include <stdio.h>

typedef _Decimal64 decimal;

long kernel(long rounds);

int main(void) {
    long rounds;
    if (scanf("%ld", &rounds) != 1) return 1;
    printf("%ld\n", kernel(rounds));
    return 0;
}
