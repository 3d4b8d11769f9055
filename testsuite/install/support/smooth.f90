! The example's loop in Fortran, checked against the same sum taken from a table.
program smooth
  implicit none
  integer, volatile :: count = 1000
  real(8) :: angle(1000), out(1000), sines(1000)
  integer :: i, n
  n = count
  angle = [(0.01d0 * i, i = 1, 1000)]
  do i = 2, n - 1
    out(i) = sin(angle(i - 1)) + sin(angle(i)) + sin(angle(i + 1))
  end do
  sines = sin(angle)
  if (any(abs(out(2:999) - (sines(1:998) + sines(2:999) + sines(3:1000))) > 1d-12)) stop 1
end program
