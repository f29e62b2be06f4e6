/* Read before a source that calls gets, which the C library still has and its headers no longer declare. */
#pragma GCC system_header

#ifdef __cplusplus
extern "C" char *gets(char *);
namespace std {
using ::gets;
}
#else
char *gets(char *);
#endif
