! Fortran parentheses stop reassociation even under fast-math (the flags stand in for noipa).
! { dg-do run }
! { dg-options "-ffast-math -fprotect-parens -fno-tree-vectorize -fno-inline -fno-ipa-cp -fno-ipa-sra" }
! { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" }
subroutine stencil(out, a, b, n)
  implicit none
  integer, intent(in) :: n
  real(8), intent(in) :: a(n + 1), b(n + 1)
  real(8), intent(out) :: out(n)
  integer :: i
  do i = 1, n
    ! Tempting common subexpression: a(i) + b(i).
    ! The vectorizer is off because GCC 12's drops the parentheses itself.
    out(i) = ((a(i) - a(i + 1)) + b(i)) + b(i + 1)
    out(i) = (out(i)) + (a(i) + b(i)) * (a(i + 1) - a(i))
  end do
end subroutine

program main
  implicit none
  real(8), volatile :: big = 2d0**60
  integer, volatile :: n = 8
  real(8) :: a(9), b(9), out(8)
  a = big
  b = 1
  call stencil(out, a, b, n)
  if (any(out /= 2)) call abort
end program
