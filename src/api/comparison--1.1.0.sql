-- Our estimator interpolates within a bucket of the histogram.

ALTER OPERATOR ~<~ (quantity, quantity) SET (RESTRICT = quantity_restriction_selectivity);
ALTER OPERATOR ~<=~ (quantity, quantity) SET (RESTRICT = quantity_restriction_selectivity);
ALTER OPERATOR ~>=~ (quantity, quantity) SET (RESTRICT = quantity_restriction_selectivity);
ALTER OPERATOR ~>~ (quantity, quantity) SET (RESTRICT = quantity_restriction_selectivity);
ALTER OPERATOR ~=~ (quantity, quantity) SET (JOIN = quantity_join_selectivity);
