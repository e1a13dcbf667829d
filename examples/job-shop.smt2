; Optimisation: three jobs pass two machines, one job at a time on each. When can all be done?
(set-logic QF_LIA)
(declare-const a1 Int) (declare-const a2 Int)  ; job a takes 2 on machine 1, then 1 on machine 2
(declare-const b1 Int) (declare-const b2 Int)  ; job b takes 3, then 1
(declare-const c1 Int) (declare-const c2 Int)  ; job c takes 2, then 3
(declare-const end Int)
(define-fun before ((start Int) (length Int) (next Int)) Bool (<= (+ start length) next))
(define-fun apart ((s Int) (m Int) (t Int) (n Int)) Bool (or (before s m t) (before t n s)))

(assert (and (>= a1 0) (before a1 2 a2) (before a2 1 end)))
(assert (and (>= b1 0) (before b1 3 b2) (before b2 1 end)))
(assert (and (>= c1 0) (before c1 2 c2) (before c2 3 end)))
(assert (and (apart a1 2 b1 3) (apart a1 2 c1 2) (apart b1 3 c1 2)))
(assert (and (apart a2 1 b2 1) (apart a2 1 c2 3) (apart b2 1 c2 3)))
(minimize end)
(assert-soft (< a1 b1) :id a-first)
(check-sat)
(get-objectives)
(get-model)
