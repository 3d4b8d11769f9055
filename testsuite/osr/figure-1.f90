! The paper's Figure 1 in its own language.
! { dg-do run }
! { dg-options "-fplugin-arg-redelim-only=osr -fno-ivopts -fno-tree-slsr -fno-tree-vectorize -fno-inline" }
real function total(a)
  real :: a(100)
  total = 0.0
  do i = 1, 100
    total = total + a(i)
  end do
end function

program main
  real :: a(100)
  a = [(i, i = 1, 100)]
  if (total(a) /= 5050) stop 1
end program
! { dg-final { scan-dump osr {1 added, 2 removed; 1 candidates and 1 tests replaced} total } }
