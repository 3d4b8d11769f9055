! The original is priced by the ways that its branches take. These intrinsics hold a search for a
! first number that is no NaN, which nearly always ends at once; computing all of it would lose.
! { dg-do compile { target x86_64-*-* } }
! { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-esr-carrier=strips" }
subroutine contrast(n, p, q)
  integer :: n, i, j
  real(8) :: p(n, n), q(n, n)
  do j = 2, n - 1
    do i = 2, n - 1
      q(i, j) = maxval(p(i - 1:i + 1, j - 1:j + 1)) - minval(p(i - 1:i + 1, j - 1:j + 1))
    end do
  end do
end subroutine
! { dg-final { scan-dump esr {^left alone: no plan pays} contrast } }

! GCC cannot keep a sum in order that is wider than its terms, so no loop of this is left to it.
subroutine wide_sum(n, p, total)
  integer :: n, i
  real :: p(n)
  real(8) :: total
  do i = 2, n
    total = total + (1 / p(i) - 1 / p(i - 1))
  end do
end subroutine
! { dg-final { scan-dump-not esr {loop of [2-9] lanes: results} wide_sum } }
! { dg-final { scan-dump esr {^chosen: } wide_sum } }
