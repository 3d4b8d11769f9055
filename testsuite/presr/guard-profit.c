/* A load and two cheap operations are not worth a second copy of the loop; a division is. */
/* { dg-options "-fplugin-arg-redelim-only=presr" } */

void cheap(const double *a, double *b, double scale, const char *stop) {
  for (long i = 1; !stop[i]; i++) b[i] = (3 - a[i]) * scale + (3 - a[i - 1]) * scale;
}

void dear(const double *a, double *b, double scale, const char *stop) {
  for (long i = 1; !stop[i]; i++) b[i] = (3 / a[i]) * scale + (3 / a[i - 1]) * scale;
}

/* { dg-final { on-target x86_64-* { scan-dump-not presr {arrays are apart} cheap } } } */
/* { dg-final { on-target x86_64-* { scan-dump presr {arrays are apart} dear } } } */
