! Sums are regrouped under -ffast-math, but never across parentheses.
! { dg-do run }
! { dg-options "-ffast-math -fprotect-parens -fno-inline -fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=scalars" }
subroutine bare(n, a, c, b)
  integer :: n, i
  real :: a(n), c(n), b(n)
  do i = 2, n
    b(i) = a(i) + a(i - 1) + c(i - 1) + c(i)
  end do
end subroutine
! { dg-final { scan-dump esr {additions: 3 -> 2$} bare } }

subroutine bracketed(n, a, c, b)
  integer :: n, i
  real :: a(n), c(n), b(n)
  do i = 2, n
    b(i) = (a(i) + a(i - 1)) + (c(i - 1) + c(i))
  end do
end subroutine
! { dg-final { scan-dump esr {additions: 3 -> 3$} bracketed } }

program parentheses
  integer, parameter :: n = 100
  real :: a(n), c(n), b(n)
  integer :: i
  a = [(real(i), i = 1, n)]
  c = 1
  call bare(n, a, c, b)
  if (any(b(2:) /= 2 * a(2:) + 1)) stop 1
  ! Adding an element of C to one of A would lose it.
  a = [(1e20 * (-1)**i, i = 1, n)]
  call bracketed(n, a, c, b)
  if (any(b(2:) /= 2)) stop 2
end program
