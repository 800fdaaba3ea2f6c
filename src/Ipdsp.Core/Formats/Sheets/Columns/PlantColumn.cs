namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The column by which orders, vehicles and lines name their plant.</summary>
internal static class PlantColumn
{
    private static readonly Keywords Name = new("""
        ^((home|start|from|assigned|vehicle)\ )?(plant|depot|warehouse|hub|base|based\ at|served\ (from|by)|site|factory
        |bakery|kitchen|werk|standort|planta|deposito|almacen|usine)(\ (id|name|no|code))?$
        """);

    /// <summary>The one whose header says so, among those that have no other role.</summary>
    public static int? In(ColumnChoice choice) => choice.Header[Role.Plant]?.Column ?? choice.Open.Cast<int?>()
        .FirstOrDefault(column => choice.Header.At(column!.Value) is null && Name.Match(choice.Header.TextOf(column.Value)));
}
