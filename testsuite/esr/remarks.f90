! A remark does not print subscripts that a Fortran programmer would not find in the source.
! { dg-options "-fplugin-arg-redelim-only=esr" }
subroutine waves(n, a, b)
  integer :: n, i
  real :: a(n), b(n)
  do i = 2, n
    b(i) = sin(a(i - 1)) + sin(a(i))
  end do
end subroutine
! { dg-final { scan-remark {a call of sinf over a is reused from 1 iteration earlier} } }
