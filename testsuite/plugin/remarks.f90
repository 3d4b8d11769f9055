! Fortran's subscripts are gone by the time presr runs, so its remark quotes the line.
! { dg-options "-fplugin-arg-redelim-only=pre,presr" }
subroutine runs(n, length, same)
  integer :: n, i, length(n)
  logical :: same(n)
  do i = 2, n
    if (same(i)) then
      length(i) = length(i - 1) * 3 + 1 ! { dg-remark "a load in 'length.i. = length.i - 1. . 3 . 1' is" }
    else
      length(i) = 0
    end if
  end do
end subroutine
