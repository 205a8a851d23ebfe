using System.Xml;
using System.Xml.Linq;
using Cfr.Common;

namespace Cfr.Host.Output;

internal sealed record Curve(string Name, (double X, double Y)[] Points);

/// <summary>A log-log plot as SVG. Curves differ in dash as well as colour, so it survives a black-and-white print. A zero lies on the lower edge.</summary>
internal sealed class Plot(string title, string xLabel, string yLabel, Curve[] curves)
{
    private const int Width = 640, Left = 72, Right = 620, Top = 36, Bottom = 376, LegendTop = 440, LegendRow = 20;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
    private static readonly string[] Dashes = ["none", "7 3", "2 2.5", "9 3 2 3", "4 4"];

    private readonly Scale x = new(curves.SelectMany(curve => curve.Points).Select(point => point.X), Left, Right);
    private readonly Scale y = new(curves.SelectMany(curve => curve.Points).Select(point => point.Y), Bottom, Top);

    public void Save(Stream file)
    {
        int columns = curves.Max(curve => curve.Name.Length) switch { <= 16 => 3, <= 30 => 2, _ => 1 }, height = LegendTop + ((curves.Length + columns - 1) / columns * LegendRow);
        XElement picture = Element("svg", ("width", Width), ("height", height), ("viewBox", $"0 0 {Width} {height}"), ("font-family", "Helvetica, Arial, sans-serif"), ("font-size", 13));
        picture.Add(new XElement(Svg + "title", Safe(title)), Element("rect", ("width", Width), ("height", height), ("fill", "white")));
        foreach (int power in x.Ticks) picture.Add(Line(x.At(power), Top, x.At(power), Bottom, "#e0e0e0"), Power(power, x.At(power), Bottom + 21, "middle"));
        foreach (int power in y.Ticks) picture.Add(Line(Left, y.At(power), Right, y.At(power), "#e0e0e0"), Power(power, Left - 7, y.At(power) + 5, "end"));
        XElement upright = Text(yLabel, -(Top + Bottom) / 2, 20, "middle");
        upright.SetAttributeValue("transform", "rotate(-90)");
        picture.Add(
            Element("rect", ("x", Left), ("y", Top), ("width", Right - Left), ("height", Bottom - Top), ("fill", "none"), ("stroke", "black")),
            Text(title.Length > 80 ? title[..77] + "..." : title, (Left + Right) / 2, 22, "middle"), Text(xLabel, (Left + Right) / 2, Bottom + 42, "middle"), upright);
        foreach ((int i, Curve curve) in curves.Index())
        {
            (int left, int row) = (Left + (i % columns * (Right - Left) / columns), LegendTop + (i / columns * LegendRow));
            picture.Add(
                Stroke(i, curve.Points.Select(point => (x.Place(point.X), y.Place(point.Y)))),
                Stroke(i, [(left, row), (left + 32, row)]),
                Text(curve.Name, left + 39, row + 4, "start"));
        }
        using var writer = XmlWriter.Create(file, new XmlWriterSettings { OmitXmlDeclaration = true, Indent = true, Encoding = new System.Text.UTF8Encoding(false) });
        picture.Save(writer);
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value is double number ? Math.Round(number, 1) : attribute.Value)));

    private static XElement Line(double x1, double y1, double x2, double y2, string colour) => Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", colour));

    private static XElement Stroke(int curve, IEnumerable<(double X, double Y)> points) => Element("polyline",
        ("points", string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"))), ("fill", "none"), ("stroke", Colours[curve % Colours.Length]),
        ("stroke-width", 1.8), ("stroke-linejoin", "round"), ("stroke-dasharray", Dashes[curve % Dashes.Length]));

    private static XElement Text(string text, double x, double y, string anchor)
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Add(Safe(text));
        return element;
    }

    private static XElement Power(int power, double x, double y, string anchor)
    {
        XElement ten = Text("10", x, y, anchor), exponent = Element("tspan", ("dy", -6), ("font-size", 10));
        exponent.Add($"{power}".Replace('-', '−'));
        ten.Add(exponent);
        return ten;
    }

    /// <summary>Without the characters that XML cannot hold even when escaped.</summary>
    private static string Safe(string text) => string.Concat(Printable.Line(text).EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));

    /// <summary>An axis from one power of ten to another, between two places on the page.</summary>
    private sealed class Scale
    {
        private const int MostTicks = 9, MostDecades = 18;

        private readonly int least, most;
        private readonly double start, end;

        public Scale(IEnumerable<double> values, double start, double end)
        {
            double[] powers = [.. values.Where(value => value > 0).DefaultIfEmpty(1).Select(Math.Log10)];
            (this.start, this.end, most) = (start, end, (int)Math.Ceiling(powers.Max()));
            least = Math.Clamp((int)Math.Floor(powers.Min()), most - MostDecades, most - 1);
        }

        public IEnumerable<int> Ticks => Enumerable.Range(least, most - least + 1).Where(power => power % (((most - least) / MostTicks) + 1) == 0);

        public double At(double power) => start + ((end - start) * (power - least) / (most - least));

        public double Place(double value) => At(value > 0 ? Math.Max(Math.Log10(value), least) : least);
    }
}
