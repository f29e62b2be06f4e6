#include <stdio.h>
#include <unistd.h>
