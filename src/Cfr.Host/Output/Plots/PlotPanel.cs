using System.Xml.Linq;

namespace Cfr.Host.Output;

internal sealed record Curve(string Name, (double X, double Y)[] Points);

/// <summary>Curves on one pair of logarithmic axes. A zero lies on the lower edge.</summary>
internal sealed class PlotPanel(string title, string xLabel, string yLabel, Curve[] curves)
{
    // The panel, and the frame of the curves within it, in pixels.
    public const int Width = 640;
    public const int Height = 440;
    public const int Left = 72;
    public const int Right = 620;
    private const int Top = 36;
    private const int Bottom = 376;

    private const int LongestTitle = 80;

    private readonly LogAxis xAxis = new(curves.SelectMany(curve => curve.Points, (_, point) => point.X), Left, Right);
    private readonly LogAxis yAxis = new(curves.SelectMany(curve => curve.Points, (_, point) => point.Y), Bottom, Top);

    public string Title => title;

    public IEnumerable<string> CurveNames => curves.Select(curve => curve.Name);

    public IEnumerable<XElement> Draw() => [.. GridLines(), .. FrameAndLabels(), .. curves.Select(CurveLine)];

    private IEnumerable<XElement> GridLines()
    {
        foreach (int exponent in xAxis.TickExponents)
        {
            double x = xAxis.PixelOfExponent(exponent);
            yield return GridLine(x, Top, x, Bottom);
            yield return PowerOfTen(exponent, x, Bottom + 21, "middle");
        }
        foreach (int exponent in yAxis.TickExponents)
        {
            double y = yAxis.PixelOfExponent(exponent);
            yield return GridLine(Left, y, Right, y);
            yield return PowerOfTen(exponent, Left - 7, y + 5, "end");
        }
    }

    private IEnumerable<XElement> FrameAndLabels()
    {
        const int Centre = (Left + Right) / 2;
        const int Middle = (Top + Bottom) / 2;
        yield return Svg.Element(
            "rect",
            ("x", Left),
            ("y", Top),
            ("width", Right - Left),
            ("height", Bottom - Top),
            ("fill", "none"),
            ("stroke", "black"));

        string shownTitle = title.Length > LongestTitle ? title[..(LongestTitle - 3)] + "..." : title;
        yield return Svg.Text(shownTitle, Centre, 22, "middle");
        yield return Svg.Text(xLabel, Centre, Bottom + 42, "middle");

        // The rotation turns the coordinates too, so x runs up the page.
        XElement rotatedLabel = Svg.Text(yLabel, -Middle, 20, "middle");
        rotatedLabel.SetAttributeValue("transform", "rotate(-90)");
        yield return rotatedLabel;
    }

    private XElement CurveLine(Curve curve, int index) =>
        Svg.Stroke(index, curve.Points.Select(point => (xAxis.PixelOf(point.X), yAxis.PixelOf(point.Y))));

    private static XElement GridLine(double x1, double y1, double x2, double y2) =>
        Svg.Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", "#e0e0e0"));

    private static XElement PowerOfTen(int exponent, double x, double y, string anchor)
    {
        XElement superscript = Svg.Element("tspan", ("dy", -6), ("font-size", 10));
        superscript.Add($"{exponent}".Replace('-', '−'));
        XElement label = Svg.Text("10", x, y, anchor);
        label.Add(superscript);
        return label;
    }
}
