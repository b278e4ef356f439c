-- The right to change own units follows the extension's owner.  own_rights.c says why and how.

-- begin 1.1.0
CREATE FUNCTION quantity_follow_owner() RETURNS event_trigger
	AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION quantity_follow_owner()
	IS 'give the extension''s owner the rights on quantity_own_units';

CREATE EVENT TRIGGER quantity_before_grants ON ddl_command_start
	WHEN TAG IN ('GRANT', 'REVOKE', 'DROP OWNED') EXECUTE FUNCTION quantity_follow_owner();
ALTER EVENT TRIGGER quantity_before_grants ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER quantity_before_grants
	IS 'passes the rights on quantity_own_units to a new owner of unitsafe';

CREATE EVENT TRIGGER quantity_after_revoke ON ddl_command_end
	WHEN TAG IN ('REVOKE', 'DROP OWNED') EXECUTE FUNCTION quantity_follow_owner();
ALTER EVENT TRIGGER quantity_after_revoke ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER quantity_after_revoke
	IS 'keeps the rights on quantity_own_units with the owner of unitsafe';

SELECT quantity_follow_owner();
-- end
