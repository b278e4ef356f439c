-- How unit expressions are read.  Each query shows the input and the value that it becomes.
\pset format unaligned
\pset fieldsep '  ->  '
\pset tuples_only on

-- Products
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 N*m', '5 N * m', '5 N·m', '5 N•m', '5 N⋅m', '5 N.m', '5 N m', '5 (N)*(m)', '5 mPa.s',
	'5 m²K/W']) AS input;

-- Quotients go from left to right.
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 m/s', '5 m / s', '5 m per s', '5 mg/kg/d', '5 J/(kg K)', '5 J/(kg*K)', '5 m/(s/kg)',
	'5 /min', '5/min', '5 1/min', '5 per second', '5 Btu·in/(h·ft²·°F)']) AS input;

-- Exponents
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 m^2', '5 m**2', '5 m²', '5 m2', '5 s^-2', '5 s**-2', '5 s^(-2)', '5 s⁻²', '5 s-²', '5 s-2',
	'5 m^31', '5 (m/s)^2', '5 square feet', '5 sq. ft.', '5 cubic metres', '5 cu in',
	'5 metres squared', '5 cm cubed', '5 metres per second squared']) AS input;

-- Weather and climate files
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 kg m-2 s-1', '5 m.s-1', '5 m s**-1', '5 K m2 kg-1 s-1', '5 m3 m-3', '5 mm6 m-3',
	'5 mW m-2 sr-1 (cm-1)-1', '5 µmol/m²/s', '5 degC day-1']) AS input;

-- A divisor may carry a multiplier.
SELECT input, parse(input) FROM unnest(ARRAY[
	'6.5 L/100km', '6.5 l/100 km', '30 mg/24 h', '30 mg/(24.h)', '12 g per 100g', '12 /100mL',
	'12 /100 mL', '12 per 100 mL', '125 mg/5 mL', '90 mL/min/1.73m2', '2 lb/1000 sq ft']) AS input;

-- Terms keep their order, positive exponents first, and nothing is simplified.
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 m*N', '5 s^-1*m', '5 mg/kg', '5 m/m', '5 m*m', '5 kW*h', '5 m-1 sr-1']) AS input;

-- A user's own unit may come with its definition.
SELECT input, parse(input) FROM unnest(ARRAY[
	'3 [brick=9.6 mm]', '10 [widget=base]/s', '2 [ wall = 10 [brick=9.6 mm] ]^2']) AS input;

-- A unit alone is read in the same way.
SELECT input, input::quantity_unit FROM unnest(ARRAY[
	' km / h ', 'kg m-2 s-1', '1/s', '/100 mL', 'µg/m³', '°F', '%']) AS input;
