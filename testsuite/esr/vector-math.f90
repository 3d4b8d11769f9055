! gfortran vectorizes math calls at -O3, so scalar calls would lose however few they were. The new
! loops may do the same only where the last bits are uncertain already.
! { dg-do compile { target x86_64-*-* } }
! { dg-options "-O3 -march=x86-64-v3 -fplugin-arg-redelim-only=esr" }
! { dg-flag-sets "-ffp-contract=fast" "-ffp-contract=off" }
subroutine roughness(n, a, b)
  integer :: n, i
  real(8) :: a(n), b(n)
  do i = 2, n - 1
    b(i) = log(a(i - 1)) - 2 * log(a(i)) + log(a(i + 1))
  end do
end subroutine
! { dg-final { scan-dump esr {calls: 3 -> 1} } }
! { dg-final { with-flags =fast { scan-dump esr {left to GCC: [\d.]+ cycles, vectorized} } } }
! { dg-final { with-flags =off { scan-dump esr {not vectorized because of an operation} } } }
