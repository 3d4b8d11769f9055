! Columns of a Fortran array are recovered from its flattened subscripts.
! { dg-do run }
! { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force -fno-inline -fno-ipa-cp" }
subroutine mix(a, b, n, i, j, k, total)
  integer(8), intent(in) :: n, i, j, k
  integer, intent(in) :: a(n, n), b(n)
  integer, intent(out) :: total
  total = ieor(ieor(ieor(a(i, j) * 3, a(i, k)) * 3, b(i)) * 3, a(i + 1, j))
end subroutine

program main
  integer :: a(9, 9), b(9), total, m
  a = reshape([(m * m, m = 1, 81)], [9, 9])
  b = [(m, m = 1, 9)]
  call mix(a, b, 9_8, 2_8, 3_8, 7_8, total)
  print *, total
end program
! { dg-final { same-output-as-gcc } }
! { dg-final { scan-dump glia {moved a.* for keep-dimension} mix } }
