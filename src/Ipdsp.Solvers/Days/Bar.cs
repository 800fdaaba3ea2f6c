namespace Ipdsp.Solvers.Days;

/// <summary>Which types of vehicle may not serve some orders. The default bars none.</summary>
/// <param name="Kinds">The <see cref="VehicleType.Kind"/>s that lack a skill, or load at a wrong plant.</param>
/// <param name="Pin">The only type that may, counted from 1; 0 for any, and -1 for none.</param>
internal readonly record struct Bar(UInt128 Kinds, int Pin)
{
    public static Bar operator |(Bar one, Bar other) =>
        new(one.Kinds | other.Kinds, one.Pin == 0 || one.Pin == other.Pin ? other.Pin : other.Pin == 0 ? one.Pin : -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Excludes(VehicleType type) => (Kinds & type.Kind) != 0 || (Pin != 0 && Pin != type.Index + 1);
}
