using System.Text;
using System.Xml;
using System.Xml.Linq;
using Cfr.Common;

namespace Cfr.Host.Output;

internal sealed record Curve(string Name, (double X, double Y)[] Points);

/// <summary>
/// A log-log plot as SVG. Curves differ in dash as well as colour, so they can be told apart in black and white.
/// A zero lies on the lower edge.
/// </summary>
internal sealed class Plot(string title, string xLabel, string yLabel, Curve[] curves)
{
    // The page, the frame of the curves within it, and the legend below, in pixels.
    private const int Width = 640;
    private const int Left = 72;
    private const int Right = 620;
    private const int Top = 36;
    private const int Bottom = 376;
    private const int LegendTop = 440;
    private const int LegendRowHeight = 20;

    private const int LongestTitle = 80;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    // These are Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    private static readonly string[] Dashes = ["none", "7 3", "2 2.5", "9 3 2 3", "4 4"];

    private readonly LogAxis xAxis = new(curves.SelectMany(curve => curve.Points, (_, point) => point.X), Left, Right);
    private readonly LogAxis yAxis = new(curves.SelectMany(curve => curve.Points, (_, point) => point.Y), Bottom, Top);

    private int LegendColumns => curves.Max(curve => curve.Name.Length) switch
    {
        <= 16 => 3,
        <= 30 => 2,
        _ => 1,
    };

    public void Save(Stream file)
    {
        XElement page = BlankPage();
        page.Add(GridLines());
        page.Add(FrameAndLabels());
        for (int index = 0; index < curves.Length; index++)
            page.Add(CurveWithLegend(index));

        var settings = new XmlWriterSettings
        {
            OmitXmlDeclaration = true,
            Indent = true,
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        using var writer = XmlWriter.Create(file, settings);
        page.Save(writer);
    }

    private XElement BlankPage()
    {
        int legendRows = (curves.Length + LegendColumns - 1) / LegendColumns;
        int height = LegendTop + (legendRows * LegendRowHeight);
        XElement page = Element(
            "svg",
            ("width", Width),
            ("height", height),
            ("viewBox", $"0 0 {Width} {height}"),
            ("font-family", "Helvetica, Arial, sans-serif"),
            ("font-size", 13));
        page.Add(new XElement(Svg + "title", XmlSafe(title)));
        page.Add(Element("rect", ("width", Width), ("height", height), ("fill", "white")));
        return page;
    }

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
        yield return Element(
            "rect",
            ("x", Left),
            ("y", Top),
            ("width", Right - Left),
            ("height", Bottom - Top),
            ("fill", "none"),
            ("stroke", "black"));

        string shownTitle = title.Length > LongestTitle ? title[..(LongestTitle - 3)] + "..." : title;
        yield return Text(shownTitle, Centre, 22, "middle");
        yield return Text(xLabel, Centre, Bottom + 42, "middle");

        // The rotation turns the coordinates too, so x runs up the page.
        XElement rotatedLabel = Text(yLabel, -Middle, 20, "middle");
        rotatedLabel.SetAttributeValue("transform", "rotate(-90)");
        yield return rotatedLabel;
    }

    private IEnumerable<XElement> CurveWithLegend(int index)
    {
        Curve curve = curves[index];
        yield return Stroke(index, curve.Points.Select(point => (xAxis.PixelOf(point.X), yAxis.PixelOf(point.Y))));

        (int row, int column) = Math.DivRem(index, LegendColumns);
        int x = Left + (column * (Right - Left) / LegendColumns);
        int y = LegendTop + (row * LegendRowHeight);
        yield return Stroke(index, [(x, y), (x + 32, y)]);
        yield return Text(curve.Name, x + 39, y + 4, "start");
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes)
    {
        var element = new XElement(Svg + name);
        foreach ((string key, object value) in attributes)
            element.SetAttributeValue(key, value is double number ? Math.Round(number, 1) : value);
        return element;
    }

    private static XElement GridLine(double x1, double y1, double x2, double y2) =>
        Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", "#e0e0e0"));

    private static XElement Stroke(int curveIndex, IEnumerable<(double X, double Y)> pixels) => Element(
        "polyline",
        ("points", string.Join(' ', pixels.Select(pixel => $"{pixel.X:0.#},{pixel.Y:0.#}"))),
        ("fill", "none"),
        ("stroke", Colours[curveIndex % Colours.Length]),
        ("stroke-width", 1.8),
        ("stroke-linejoin", "round"),
        ("stroke-dasharray", Dashes[curveIndex % Dashes.Length]));

    private static XElement Text(string text, double x, double y, string anchor)
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Add(XmlSafe(text));
        return element;
    }

    private static XElement PowerOfTen(int exponent, double x, double y, string anchor)
    {
        XElement superscript = Element("tspan", ("dy", -6), ("font-size", 10));
        superscript.Add($"{exponent}".Replace('-', '−'));
        XElement label = Text("10", x, y, anchor);
        label.Add(superscript);
        return label;
    }

    /// <summary>Drops the characters that XML cannot hold even when they are escaped.</summary>
    private static string XmlSafe(string text)
    {
        static bool IsAllowed(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
        return string.Concat(Printable.Line(text).EnumerateRunes().Where(IsAllowed));
    }
}
