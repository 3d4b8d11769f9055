! Parentheses hold under fast-math, in vectorized loops too.
! { dg-do run }
! { dg-options "-fplugin-arg-redelim-only=reassoc -fplugin-arg-redelim-force" }
! { dg-additional-options "-O3 -ffast-math -fprotect-parens -fno-inline -fno-ipa-cp -fno-ipa-sra" }
subroutine guarded(x, y, a, b, c, d)
  implicit none
  real(8) :: x, y, a, b, c, d
  x = (a + c) + b
  y = (b + d) + a
end subroutine

subroutine looped(x, y, a, b, c, d, n)
  implicit none
  integer :: n
  real(8) :: x(n), y(n), a(n), b(n), c(n), d(n)
  integer :: i
  do i = 1, n
    x(i) = (a(i) + c(i)) + b(i)
    y(i) = (b(i) + d(i)) + a(i)
  end do
end subroutine

program main
  implicit none
  real(8) :: x(9), y(9), a(9), b(9), c(9), d(9)
  a = 1
  b = 10
  c = 100
  d = 1000
  call looped(x, y, a, b, c, d, 9)
  if (any(x /= 111) .or. any(y /= 1011)) call abort
  call guarded(x(1), y(1), 2d0**60, 1d0, -2d0**60, 2d0)
  if (x(1) /= 1) call abort
end program

! { dg-final { scan-dump-not reassoc {regrouped} } }
