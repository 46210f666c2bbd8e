//! Excel offers to repair a file whose chart elements are out of the schema's order.

use std::fs;

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::books;
use crate::support::{folder, parts};

/// The children that each element may have, in the order of ECMA-376's chart and drawing schemas. `ser` merges a scatter chart's and a bar chart's.
const SEQUENCES: &str = "
    chartSpace: date1904 lang roundedCorners style clrMapOvr pivotSource protection chart spPr txPr externalData printSettings
    chart: title autoTitleDeleted pivotFmts view3D floor sideWall backWall plotArea legend plotVisOnly dispBlanksAs
    title: tx layout overlay spPr txPr
    plotArea: layout barChart scatterChart catAx valAx dTable spPr
    scatterChart: scatterStyle varyColors ser dLbls axId
    barChart: barDir grouping varyColors ser dLbls gapWidth overlap serLines axId
    ser: idx order tx spPr invertIfNegative marker dPt dLbls trendline errBars cat val xVal yVal smooth
    catAx: axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos \
        spPr txPr crossAx crosses crossesAt auto lblAlgn lblOffset
    strRef: f strCache
    strCache: ptCount pt
    marker: symbol size spPr
    valAx: axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos \
        spPr txPr crossAx crosses crossesAt crossBetween majorUnit minorUnit dispUnits
    scaling: logBase orientation max min
    numRef: f numCache
    numCache: formatCode ptCount pt
    printSettings: headerFooter pageMargins pageSetup
    spPr: xfrm noFill solidFill gradFill pattFill ln effectLst
    rich: bodyPr lstStyle p
    txPr: bodyPr lstStyle p
    p: pPr r endParaRPr
    r: rPr t";

fn is_in_order(parent: &str, children: &[String]) -> bool {
    let sequence = SEQUENCES.lines().find_map(|line| line.trim().strip_prefix(parent)?.strip_prefix(':'));
    let Some(sequence) = sequence else { return children.len() < 2 };
    let place = |child: &String| sequence.split_whitespace().position(|name| name == child);
    children.iter().map(place).collect::<Option<Vec<_>>>().is_some_and(|places| places.is_sorted())
}

/// Each element whose children are out of order, or whose order is not known here.
fn faults(chart: &str) -> Vec<String> {
    let (mut reader, mut faults) = (Reader::from_str(chart), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let mut open = vec![(String::new(), Vec::new())];
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) => {
                let name = tag.local_name().as_ref().to_owned();
                open.last_mut().unwrap().1.push(name.clone());
                open.push((name, Vec::new()));
            }
            Event::End(_) => {
                let (name, children) = open.pop().unwrap();
                if !is_in_order(&name, &children) {
                    faults.push(format!("{name}: {}", children.join(" ")));
                }
            }
            Event::Eof => return faults,
            _ => {}
        }
    }
}

#[test]
fn every_chart_keeps_the_schemas_order() {
    let files = books::all().unwrap().map(|book| parts(&fs::read(folder().join(book.file)).unwrap()));
    let charts =
        Vec::from_iter(files.iter().flatten().filter(|(name, _)| name.starts_with("xl/charts/chart")));
    assert!(!charts.is_empty());
    for (name, chart) in charts {
        assert_eq!(faults(chart), [""; 0], "{name}");
    }
}

#[test]
fn a_marker_before_its_series_format_is_found() {
    assert_eq!(faults("<c:ser><c:idx/><c:marker/><c:spPr/></c:ser>"), ["ser: idx marker spPr"]);
}
