/*
 * preload.c
 *	  Keeps a server that has AddressSanitizer preloaded from hanging as it starts.
 *
 * If another library's constructor is the first to allocate, ASan may start up inside one of
 * glibc's locale functions and leave its lock unusable.  These would then wait on it for ever,
 * and the tests need no translated messages.
 */
#include <libintl.h>
#include <stddef.h>

char *
bindtextdomain(const char *domain, const char *directory)
{
	return NULL;
}

char *
textdomain(const char *domain)
{
	return NULL;
}

char *
bind_textdomain_codeset(const char *domain, const char *codeset)
{
	return (char *) codeset;
}
