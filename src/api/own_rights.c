/*
 * own_rights.c
 *	  Keeping the right to change own units with whoever owns the extension.
 *
 * The table belongs to a superuser, so the extension's owner holds a grant on it.  That grant has
 * to be an initial privilege, which dumps leave out: an owner who restores a dump cannot grant
 * themselves a grant option.  But REASSIGN OWNED does not move a grant, and before PostgreSQL 17
 * nothing takes a dropped role out of pg_init_privs.  As REASSIGN OWNED fires no trigger, we catch
 * up before each command that could use the grant or remove it.
 *
 * The catalogs are written directly, since a GRANT here would either not be recorded as initial or,
 * in an upgrade script, record users' own grants too.
 */
#include "api/own_rights.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/xact.h"
#include "api/own_names.h"
#include "catalog/dependency.h"
#include "catalog/indexing.h"
#include "catalog/pg_authid.h"
#include "catalog/pg_init_privs.h"
#include "catalog/pg_proc.h"
#include "commands/alter.h"
#include "commands/event_trigger.h"
#include "commands/tablecmds.h"
#include "miscadmin.h"
#include "storage/lmgr.h"
#include "utils/acl.h"
#include "utils/array.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/syscache.h"

#define OWNER_RIGHTS (ACL_SELECT | ACL_INSERT | ACL_UPDATE | ACL_DELETE | ACL_TRUNCATE)

/* The objects whose owner would show in pg_init_privs, or would stop a REASSIGN OWNED. */
static const char *const relation_names[] = {OWN_UNITS_TABLE, "quantity_units",
                                             "quantity_constants"};
static const char *const trigger_names[] = {"quantity_before_grants", "quantity_after_revoke"};

/* A relation's privileges, and the catalog rows that hold them. */
typedef struct Privileges
{
	Oid owner;
	HeapTuple class_row;
	HeapTuple initial_row; /* NULL if there is none */
	Acl *current;
	Acl *initial;
} Privileges;

static Privileges
read_privileges(Oid relation)
{
	Relation catalog = table_open(InitPrivsRelationId, AccessShareLock);
	Privileges found = {.class_row = SearchSysCacheCopy1(RELOID, ObjectIdGetDatum(relation))};
	ScanKeyData keys[3];
	SysScanDesc scan;
	Datum acl;
	bool is_null;

	if (!HeapTupleIsValid(found.class_row))
		elog(ERROR, "cache lookup failed for relation %u", relation);
	found.owner = ((Form_pg_class) GETSTRUCT(found.class_row))->relowner;
	acl = SysCacheGetAttr(RELOID, found.class_row, Anum_pg_class_relacl, &is_null);
	found.current = is_null ? acldefault(OBJECT_TABLE, found.owner) : DatumGetAclP(acl);

	ScanKeyInit(&keys[0], Anum_pg_init_privs_objoid, BTEqualStrategyNumber, F_OIDEQ,
	            ObjectIdGetDatum(relation));
	ScanKeyInit(&keys[1], Anum_pg_init_privs_classoid, BTEqualStrategyNumber, F_OIDEQ,
	            ObjectIdGetDatum(RelationRelationId));
	ScanKeyInit(&keys[2], Anum_pg_init_privs_objsubid, BTEqualStrategyNumber, F_INT4EQ,
	            Int32GetDatum(0));
	scan = systable_beginscan(catalog, InitPrivsObjIndexId, true, NULL, lengthof(keys), keys);
	found.initial_row = heap_copytuple(systable_getnext(scan));
	if (found.initial_row != NULL)
		found.initial = DatumGetAclPCopy(heap_getattr(
			found.initial_row, Anum_pg_init_privs_initprivs, RelationGetDescr(catalog), &is_null));
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return found;
}

static void
write_acl(Oid catalog_id, HeapTuple row, int column, const Acl *acl)
{
	Relation catalog = table_open(catalog_id, RowExclusiveLock);
	Datum value = PointerGetDatum(acl);
	bool is_null = false;

	CatalogTupleUpdate(
		catalog, &row->t_self,
		heap_modify_tuple_by_cols(row, RelationGetDescr(catalog), 1, &column, &value, &is_null));
	table_close(catalog, RowExclusiveLock);
}

static void
write_privileges(Oid relation, const Privileges *old, const Acl *current, const Acl *initial)
{
	Oid *old_roles;
	Oid *roles;
	int old_count = aclmembers(old->current, &old_roles);
	int count = aclmembers(current, &roles);

	write_acl(RelationRelationId, old->class_row, Anum_pg_class_relacl, current);
	updateAclDependencies(RelationRelationId, relation, 0, old->owner, old_count, old_roles, count,
	                      roles);
	write_acl(InitPrivsRelationId, old->initial_row, Anum_pg_init_privs_initprivs, initial);

#if PG_VERSION_NUM >= 170000
	/* Or REASSIGN OWNED would rename the former owner there, and we could not tell who it was. */
	old_count = aclmembers(old->initial, &old_roles);
	updateInitAclDependencies(RelationRelationId, relation, 0, old_count, old_roles, 0, NULL);
#endif
	CommandCounterIncrement();
}

/* Add or remove the owner's rights, with their grant options. */
static Acl *
with_rights(const Acl *acl, int change, Oid grantee, Oid grantor, Oid relation_owner)
{
	AclItem item = {.ai_grantee = grantee, .ai_grantor = grantor};

	ACLITEM_SET_PRIVS_GOPTIONS(item, OWNER_RIGHTS, OWNER_RIGHTS);
	return aclupdate(acl, &item, change, relation_owner, DROP_CASCADE);
}

static bool
is_owner_grant(const AclItem *item)
{
	return ACLITEM_GET_GOPTIONS(*item) == OWNER_RIGHTS && item->ai_grantee != item->ai_grantor;
}

/* Who held the owner's rights when they were last recorded, or InvalidOid. */
static Oid
former_holder(const Privileges *old)
{
	const AclItem *items = ACL_DAT(old->initial);

	for (const AclItem *item = items; item < items + ACL_NUM(old->initial); item++)
		if (is_owner_grant(item) && item->ai_grantee != old->owner)
			return item->ai_grantee;
	return InvalidOid;
}

/*
 * pg_upgrade gives every extension to the bootstrap superuser, who needs no grant.  So that owner
 * takes nothing over: the former holder stays until their grant is removed.
 */
static Oid
rightful_holder(const Privileges *old, Oid extension_owner)
{
	const AclItem *items = ACL_DAT(old->current);

	if (extension_owner == BOOTSTRAP_SUPERUSERID)
		for (const AclItem *item = items; item < items + ACL_NUM(old->current); item++)
			if (is_owner_grant(item) && item->ai_grantee == former_holder(old))
				return item->ai_grantee;
	return extension_owner;
}

/* The current privileges, with a former holder's rights and grants passed to this one. */
static Acl *
handed_over(const Privileges *old, Oid holder)
{
	Oid former = former_holder(old);
	Acl *acl = old->current;

	if (OidIsValid(former) && former != holder)
		acl = aclnewowner(acl, former, holder);
	acl = with_rights(acl, ACL_MODECHG_ADD, holder, old->owner, old->owner);

	/* What the former owner had granted to this one is now a grant to themselves. */
	return holder == old->owner ? acl
	                            : with_rights(acl, ACL_MODECHG_DEL, holder, holder, old->owner);
}

/* What the install script grants, in the names of today's owners. */
static Acl *
initial_privileges(const Privileges *old, const Acl *current, Oid holder)
{
	const AclItem *items = ACL_DAT(current);
	AclItem public_select = {.ai_grantee = ACL_ID_PUBLIC, .ai_grantor = old->owner};
	Acl *acl = acldefault(OBJECT_TABLE, old->owner);

	/* The relation's owner has grant options too, if it ever owned the extension. */
	for (const AclItem *item = items; item < items + ACL_NUM(current); item++)
		if (item->ai_grantee == old->owner && item->ai_grantor == old->owner)
			acl = aclupdate(acl, item, ACL_MODECHG_ADD, old->owner, DROP_RESTRICT);
	ACLITEM_SET_PRIVS_GOPTIONS(public_select, ACL_SELECT, ACL_NO_RIGHTS);
	acl = aclupdate(acl, &public_select, ACL_MODECHG_ADD, old->owner, DROP_RESTRICT);
	return OidIsValid(holder) ? with_rights(acl, ACL_MODECHG_ADD, holder, old->owner, old->owner)
	                          : acl;
}

/* For a view, on which it has no grant, the extension's owner is InvalidOid.  Writes if locked. */
static void
settle_privileges(Oid relation, Oid extension_owner, bool is_locked)
{
	Privileges old = read_privileges(relation);
	Oid holder;
	Acl *current;
	Acl *initial;

	if (old.initial_row == NULL)
		return;
	holder = rightful_holder(&old, extension_owner);
	current = OidIsValid(holder) ? handed_over(&old, holder) : old.current;
	initial = initial_privileges(&old, current, holder);
	if (is_locked)
		write_privileges(relation, &old, current, initial);
	else if (!aclequal(current, old.current) || !aclequal(initial, old.initial))
	{
		/* Another session may be doing the same, so look again once it has finished. */
		LockRelationOid(relation, ShareUpdateExclusiveLock);
		settle_privileges(relation, extension_owner, true);
	}
}

static void
settle_relations(bool is_locked)
{
	Installed installed = installed_extension();

	for (Size i = 0; i < lengthof(relation_names) && !XactReadOnly; i++)
	{
		Oid relation = get_relname_relid(relation_names[i], installed.schema);

		if (OidIsValid(relation))
			settle_privileges(relation, i == 0 ? installed.owner : InvalidOid, is_locked);
	}
}

/* Needs no privilege, and changes nothing unless an owner has changed or lost its rights. */
void
own_rights_follow_owner(void)
{
	settle_relations(false);
}

/*
 * Any other superuser can be dropped.  A trusted install by an ordinary role ends up the same.  The
 * triggers' function runs in everyone's GRANT, so no REASSIGN OWNED may pass it to an ordinary
 * role.
 */
static void
give_objects_to_bootstrap_superuser(Oid trigger_function)
{
#if PG_VERSION_NUM >= 170000
	AlterObjectOwner_internal(ProcedureRelationId, trigger_function, BOOTSTRAP_SUPERUSERID);
#else
	Relation functions = table_open(ProcedureRelationId, RowExclusiveLock);

	AlterObjectOwner_internal(functions, trigger_function, BOOTSTRAP_SUPERUSERID);
	table_close(functions, RowExclusiveLock);
#endif

	for (Size i = 0; i < lengthof(relation_names); i++)
	{
		Oid relation = get_relname_relid(relation_names[i], installed_extension().schema);

		if (!OidIsValid(relation))
			continue;
		LockRelationOid(relation, AccessExclusiveLock);
		if (superuser_arg(read_privileges(relation).owner))
			ATExecChangeOwner(relation, BOOTSTRAP_SUPERUSERID, false, AccessExclusiveLock);
	}
	for (Size i = 0; i < lengthof(trigger_names); i++)
		AlterEventTriggerOwner(trigger_names[i], BOOTSTRAP_SUPERUSERID);
	CommandCounterIncrement();
}

/* The event triggers call this, and so do the install and upgrade scripts, directly. */
PG_FUNCTION_INFO_V1(quantity_follow_owner);
Datum
quantity_follow_owner(PG_FUNCTION_ARGS)
{
	bool is_script = !CALLED_AS_EVENT_TRIGGER(fcinfo) && superuser();

	if (is_script)
		give_objects_to_bootstrap_superuser(fcinfo->flinfo->fn_oid);
	settle_relations(is_script);
	PG_RETURN_VOID();
}
