! Kinetic energy and vorticity on a staggered grid, in array syntax on assumed-shape arrays.
module shallow_kernel
  use iso_c_binding
  implicit none
  integer(c_int), bind(c) :: kernel_element = 0
  integer, volatile :: side = 160
contains
  subroutine energy(h, u, e)
    real(c_double), intent(in) :: h(:, :), u(:, :)
    real(c_double), intent(inout) :: e(:, :)
    integer :: m, n
    m = size(h, 1)
    n = size(h, 2)
    e(2:m, 2:n) = u(2:m, 2:n)**2 / h(2:m, 2:n) + u(1:m-1, 2:n)**2 / h(1:m-1, 2:n) &
                + u(2:m, 1:n-1)**2 / h(2:m, 1:n-1) + u(1:m-1, 1:n-1)**2 / h(1:m-1, 1:n-1)
  end subroutine

  subroutine kernel_run(inputs, outputs) bind(c)
    type(c_ptr), intent(in) :: inputs(4), outputs(4)
    real(c_double), pointer :: h(:, :), u(:, :), e(:, :)
    call c_f_pointer(inputs(1), h, [side, side])
    call c_f_pointer(inputs(2), u, [side, side])
    call c_f_pointer(outputs(1), e, [side, side])
    call energy(h, u, e)
  end subroutine
end module
