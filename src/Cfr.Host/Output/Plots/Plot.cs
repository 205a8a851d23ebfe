using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Cfr.Host.Output;

/// <summary>
/// Log-log plots as one SVG: a grid of panels, and below them one legend. The panels must have their curves in the same
/// order, though a later one may lack the last curves.
/// </summary>
internal sealed class Plot(IReadOnlyList<PlotPanel> panels)
{
    private const int LegendRowHeight = 20;

    private readonly string[] curveNames = [.. panels[0].CurveNames];

    public Plot(string title, string xLabel, string yLabel, Curve[] curves)
        : this([new PlotPanel(title, xLabel, yLabel, curves)])
    {
    }

    private int PanelColumns => (int)Math.Ceiling(Math.Sqrt(panels.Count));

    private int LegendTop => RowsFor(panels.Count, PanelColumns) * PlotPanel.Height;

    private int LegendColumnsPerPanel => curveNames.Max(name => name.Length) switch
    {
        <= 16 => 3,
        <= 30 => 2,
        _ => 1,
    };

    private int LegendColumns => PanelColumns * LegendColumnsPerPanel;

    public void Save(Stream file)
    {
        XElement page = BlankPage();
        page.Add(panels.Count == 1 ? panels[0].Draw() : panels.Select(PanelInGrid));
        page.Add(curveNames.SelectMany(LegendEntry));

        var settings = new XmlWriterSettings
        {
            OmitXmlDeclaration = true,
            Indent = true,
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        using var writer = XmlWriter.Create(file, settings);
        page.Save(writer);
    }

    private static int RowsFor(int count, int columns) => (count + columns - 1) / columns;

    private XElement BlankPage()
    {
        int width = PanelColumns * PlotPanel.Width;
        int height = LegendTop + (RowsFor(curveNames.Length, LegendColumns) * LegendRowHeight);
        XElement page = Svg.Element(
            "svg",
            ("width", width),
            ("height", height),
            ("viewBox", $"0 0 {width} {height}"),
            ("font-family", "Helvetica, Arial, sans-serif"),
            ("font-size", 13));
        page.Add(Svg.Title(string.Join("; ", panels.Select(panel => panel.Title))));
        page.Add(Svg.Element("rect", ("width", width), ("height", height), ("fill", "white")));
        return page;
    }

    private XElement PanelInGrid(PlotPanel panel, int index)
    {
        (int row, int column) = Math.DivRem(index, PanelColumns);
        string shift = $"translate({column * PlotPanel.Width} {row * PlotPanel.Height})";
        XElement group = Svg.Element("g", ("transform", shift));
        group.Add(panel.Draw());
        return group;
    }

    private IEnumerable<XElement> LegendEntry(string name, int index)
    {
        int legendWidth = ((PanelColumns - 1) * PlotPanel.Width) + PlotPanel.Right - PlotPanel.Left;
        (int row, int column) = Math.DivRem(index, LegendColumns);
        int x = PlotPanel.Left + (column * legendWidth / LegendColumns);
        int y = LegendTop + (row * LegendRowHeight);
        yield return Svg.Stroke(index, [(x, y), (x + 32, y)]);
        yield return Svg.Text(name, x + 39, y + 4, "start");
    }
}
