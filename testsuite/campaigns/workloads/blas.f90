! Multiplies matrices with the reference BLAS, in all four precisions and with every transposition.
program products
  implicit none
  integer, parameter :: m = 41, n = 37, k = 29, lead = 48
  character, parameter :: forms(3) = ['N', 'T', 'C']
  real(8), parameter :: betas(3) = [0d0, 1d0, 0.25d0]
  complex(8) :: za(lead, lead), zb(lead, lead), zc(lead, lead)
  complex(4) :: cc(lead, lead)
  real(8) :: dc(lead, lead), beta
  real(4) :: sc(lead, lead)
  integer :: i, j, left, right, scale

  do j = 1, lead
    do i = 1, lead
      za(i, j) = cmplx(mod(7 * i + 3 * j, 23) - 11, mod(i * j, 13) - 6, 8) / 7
      zb(i, j) = cmplx(mod(5 * i + j * j, 19) - 9, mod(i + 2 * j, 17) - 8, 8) / 3
    end do
  end do
  zc = 0
  cc = 0
  dc = 0
  sc = 0

  do left = 1, 3
    do right = 1, 3
      do scale = 1, 3
        beta = betas(scale)
        call sgemm(forms(left), forms(right), m, n, k, 0.5, real(za, 4), lead, &
                   real(zb, 4), lead, real(beta, 4), sc, lead)
        call dgemm(forms(left), forms(right), m, n, k, 0.5d0, real(za, 8), lead, &
                   real(zb, 8), lead, beta, dc, lead)
        call cgemm(forms(left), forms(right), m, n, k, (0.5, 1.0), cmplx(za, kind=4), lead, &
                   cmplx(zb, kind=4), lead, cmplx(beta, kind=4), cc, lead)
        call zgemm(forms(left), forms(right), m, n, k, (0.5d0, 1d0), za, lead, &
                   zb, lead, cmplx(beta, kind=8), zc, lead)
      end do
      print *, sum(sc), sum(dc), sum(cc), sum(zc)
    end do
  end do
end program
