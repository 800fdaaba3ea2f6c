namespace Ipdsp.Reports;

/// <summary>
/// Estimates the size of text in Helvetica or Arial, erring wide, with no font installed. OxyPlot's own fallback measures
/// about a quarter short, so that labels collide.
/// </summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    /// <summary>OxyPlot centres text on half its height, so this is the height of a capital and not of a line.</summary>
    private const double CapitalHeight = 0.74;

    public static double WidthOf(string text, double fontSize) => text.Sum(Ems) * fontSize;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(WidthOf(text, fontSize), CapitalHeight * fontSize);

    private static double Ems(char letter) => letter switch
    {
        '\u200b' => 0,
        ' ' or 'i' or 'j' or 'l' or 'f' or 't' or 'I' or '.' or ',' or ':' or '/' => 0.29,
        'r' or '-' or '(' or ')' => 0.35,
        'm' or 'w' or 'M' or 'W' or '%' or '@' or >= '\u2000' => 1,
        _ => char.IsUpper(letter) || letter == '&' ? 0.75 : 0.58,
    };
}
