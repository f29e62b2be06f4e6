enum { NAME_BYTES = 256 };

/* The file that a name or a wildcard means in any letter case, or else the name itself. There is one folder, so a
 * drive and a DOS path are dropped. */
const char *__capejudge_dos_name(const char *name, char found[NAME_BYTES]);
