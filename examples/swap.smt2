; Arrays: swapping two cells twice gives the memory back, so unsat.
(set-logic QF_ABV)
(define-sort Memory () (Array (_ BitVec 4) (_ BitVec 8)))
(declare-const memory Memory)
(declare-const i (_ BitVec 4))
(declare-const j (_ BitVec 4))
(define-fun swap ((m Memory)) Memory (store (store m i (select m j)) j (select m i)))
(assert (distinct (swap (swap memory)) memory))
(check-sat)
