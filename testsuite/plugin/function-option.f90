! The option `function` chooses a procedure's passes, through inlining decisions, OpenMP and LTO.
! { dg-do run }
! { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-function=Off,threaded,absent:off -fplugin-arg-redelim-function=back_on:off -fplugin-arg-redelim-function=back_on:esr" }
! { dg-flag-sets "-O2" "-O2 -flto" "-O2 -fopenmp" }
module filters
contains
  subroutine off(n, a, b)
    real(8) :: a(n), b(n)
    do i = 2, n
      b(i) = sin(a(i - 1)) + sin(a(i))
    end do
  end subroutine

  subroutine offset(n, a, b)
    real(8) :: a(n), b(n)
    do i = 2, n
      b(i) = sin(a(i - 1)) + sin(a(i)) ! Its name only begins like one that is listed.
    end do
  end subroutine

  subroutine back_on(n, a, b)
    real(8) :: a(n), b(n)
    do i = 2, n
      b(i) = sin(a(i - 1)) + sin(a(i))
    end do
  end subroutine

  subroutine threaded(n, a, b)
    real(8) :: a(n), b(n)
    !$omp parallel do
    do i = 2, n
      b(i) = sin(a(i - 1)) + sin(a(i))
    end do
  end subroutine
end module

program main
  use filters
  integer, volatile :: n = 64
  real(8) :: a(64), b(64, 4)
  a = [(i, i = 1, 64)]
  do k = 1, n
    call off(n, a, b(:, 1))
    call offset(n, a, b(:, 2))
    call back_on(n, a, b(:, 3))
    call threaded(n, a, b(:, 4))
  end do
  do k = 2, 4
    if (any(abs(b(2:, k) - b(2:, 1)) > 1d-12)) stop 1
  end do
end program

! { dg-final { scan-remark {f90:1[67]:.*optimized} } }
! { dg-final { scan-remark {f90:2[34]:.*optimized} } }
! { dg-final { scan-remark-not {f90:(9|10|3[0-3]):} } }
