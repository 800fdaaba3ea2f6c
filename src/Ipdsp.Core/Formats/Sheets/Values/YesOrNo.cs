namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a cell that says yes or no.</summary>
internal static class YesOrNo
{
    public const string Rule = "must be yes or no";

    /// <summary>Null if it says neither.</summary>
    public static bool? In(Cell cell) => cell.Text.Length > Cell.LongestLabel ? null : Accents.Fold(cell.Text) switch
    {
        "1" or "yes" or "y" or "true" or "si" or "sim" or "s" or "verdadero" or "verdadeiro" or "ja" or "j" or "wahr" or "oui"
            or "vrai" or "tak" or "x" or "✓" or "✔" or "active" or "activo" or "ativo" or "aktiv" or "actif"
            or "required" or "needed" => true,
        "0" or "no" or "n" or "false" or "nao" or "falso" or "nein" or "falsch" or "non" or "faux" or "nee" or "nie"
            or "nej" or "inactive" or "inactivo" or "inativo" or "inaktiv" or "inactif" => false,
        _ => null,
    };

    public static bool IsWord(Cell cell) => !cell.HasDigit && In(cell) is not null;
}
