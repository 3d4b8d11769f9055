! Explicit-shape, assumed-shape and allocatable arrays, array syntax and OpenMP.
! { dg-do run }
! { dg-options "-fopenmp -fno-inline -fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" }
! { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" }
module kernels
  implicit none
  real, allocatable, target :: source(:, :), goal(:, :)
contains
  subroutine explicit_shape(w, h, a, b)
    integer, intent(in) :: w, h
    real, intent(in) :: a(w, h)
    real, intent(inout) :: b(w, h)
    integer :: x, y
    do y = 2, h
      do x = 2, w
        b(x, y) = 1 / a(x, y) + 1 / a(x - 1, y) + 1 / a(x, y - 1)
      end do
    end do
  end subroutine
  ! { dg-final { scan-dump esr {^chosen: } explicit_shape } }

  ! It is also given sections whose stride is not 1.
  subroutine assumed_shape(a, b)
    real, intent(in) :: a(:, :)
    real, intent(inout) :: b(:, :)
    integer :: x, y
    do y = 2, size(a, 2)
      do x = 2, size(a, 1)
        b(x, y) = b(x, y) + 1 / a(x, y) + 1 / a(x - 1, y) + 1 / a(x, y - 1)
      end do
    end do
  end subroutine
  ! { dg-final { scan-dump esr {^chosen: } assumed_shape } }

  subroutine allocatables()
    integer :: x, y
    do y = 2, size(source, 2)
      do x = 2, size(source, 1)
        goal(x, y) = goal(x, y) + 1 / source(x, y) + 1 / source(x - 1, y) + 1 / source(x, y - 1)
      end do
    end do
  end subroutine
  ! { dg-final { scan-dump esr {^chosen: } allocatables } }

  subroutine array_syntax(w, h, a, b)
    integer, intent(in) :: w, h
    real, intent(in) :: a(w, h)
    real, intent(inout) :: b(w, h)
    b(2:, 2:) = b(2:, 2:) + sqrt(a(2:, 2:)) + sqrt(a(:w - 1, 2:)) + sqrt(a(2:, :h - 1))
  end subroutine
  ! { dg-final { scan-dump esr {^chosen: } array_syntax } }

  subroutine shared_rows(w, h, a, b)
    integer, intent(in) :: w, h
    real, intent(in) :: a(w, h)
    real, intent(inout) :: b(w, h)
    integer :: x, y
    !$omp parallel do num_threads(2)
    do y = 2, h
      do x = 2, w
        b(x, y) = b(x, y) + 1 / a(x, y) + 1 / a(x - 1, y) + 1 / a(x, y - 1)
      end do
    end do
  end subroutine

  ! The vector routines round differently, and these flags do not allow that.
  subroutine exponentials(w, h, a, b)
    integer, intent(in) :: w, h
    real, intent(in) :: a(w, h)
    real, intent(inout) :: b(w, h)
    integer :: x, y
    do y = 2, h
      do x = 2, w
        b(x, y) = exp(a(x, y)) - exp(a(x - 1, y))
      end do
    end do
  end subroutine
  ! { dg-final { scan-dump esr {calls: 2 -> 1$} exponentials } }

  ! It is also given a pointer to a field, whose span is not the size of an element.
  subroutine pointers(a, b)
    real, pointer, intent(in) :: a(:, :), b(:, :)
    integer :: x, y
    do y = 2, size(a, 2)
      do x = 2, size(a, 1)
        b(x, y) = b(x, y) + 1 / a(x, y) + 1 / a(x - 1, y) + 1 / a(x, y - 1)
      end do
    end do
  end subroutine
  ! { dg-final { scan-dump esr {^chosen: } pointers } }
  ! { dg-final { scan-dump-not esr {partition .*\*x} pointers } }

  subroutine periodic(w, h, a, b)
    integer, intent(in) :: w, h
    real, intent(in) :: a(w, h)
    real, intent(inout) :: b(w, h)
    integer :: x, y
    do y = 1, h
      do x = 1, w
        b(x, y) = b(x, y) + 1 / a(modulo(x, w) + 1, y) + 1 / a(modulo(x - 2, w) + 1, y)
      end do
    end do
  end subroutine
  ! { dg-final { scan-dump esr {^chosen: } periodic } }

  subroutine masked_total(w, h, a, b, total)
    integer, intent(in) :: w, h
    real, intent(in) :: a(w, h), b(w, h)
    real, intent(inout) :: total
    integer :: x, y
    do y = 2, h
      do x = 2, w
        total = total + 1 / a(x, y) + 1 / a(x - 1, y)
        if (a(x, y) > 2) total = total + b(x, y)
      end do
    end do
  end subroutine
  ! { dg-final { scan-dump esr {^chosen: } masked_total } }

  subroutine show()
    integer(8) :: digest
    integer :: x, y
    digest = 0
    do y = 1, size(goal, 2)
      do x = 1, size(goal, 1)
        digest = ieor(ishftc(digest, 7), int(transfer(goal(x, y), 0), 8))
      end do
    end do
    print *, digest
  end subroutine
end module

program arrays
  use kernels
  implicit none
  integer, parameter :: widths(*) = [0, 1, 2, 3, 5, 6, 9, 17, 34, 67, 130, 515, 1026, 2203]
  type pair
    real :: first, second
  end type
  type(pair), allocatable, target :: pairs(:, :)
  real, pointer :: from(:, :), to(:, :)
  real :: total
  integer :: trial, w, h, i
  do trial = 1, size(widths)
    w = widths(trial)
    h = 2 + mod(trial, 5)
    source = reshape([(1 + mod(i * 37, 101) / 17.0, i = 1, w * h)], [w, h])
    goal = source
    call explicit_shape(w, h, source, goal)
    call assumed_shape(source, goal)
    call assumed_shape(source(w:1:-1, :), goal)
    call assumed_shape(source(::2, :), goal(::2, h:1:-1))
    call allocatables()
    call array_syntax(w, h, source, goal)
    call shared_rows(w, h, source, goal)
    pairs = reshape([(pair(i, 2 * i), i = 1, w * h)], [w, h])
    from => source
    to => goal
    call pointers(from, to)
    from => pairs%second
    call pointers(from, to)
    call periodic(w, h, source, goal)
    total = 0
    call masked_total(w, h, source, goal, total)
    print *, total
    call show()
    call exponentials(w, h, source, goal)
    call show()
  end do
end program
! { dg-final { scan-dump esr {^chosen: } __kernels_MOD_shared_rows._omp_fn } }
! { dg-final { same-output-as-gcc } }
