/* Writes a line for the judge to standard error, with the addresses of the calls that led here. */
void __capejudge_note_calls(const char *kind, const char *text);
