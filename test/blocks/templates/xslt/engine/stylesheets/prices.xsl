<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="tcm h">
  <xsl:output method="html" indent="no"/>
  <xsl:decimal-format name="nl" decimal-separator="," grouping-separator="." NaN="op aanvraag"/>
  <xsl:template match="/"><xsl:apply-templates select="tcm:Component/tcm:Data/tcm:Content/*"/></xsl:template>
  <xsl:template match="h:Prices">
    <p id="grouped"><xsl:value-of select="format-number(h:big, '#,##0.00')"/></p>
    <p id="dutch"><xsl:value-of select="format-number(h:big, '€ #.##0,00', 'nl')"/></p>
    <p id="percent"><xsl:value-of select="format-number(h:share, '0.0%')"/></p>
    <p id="negative"><xsl:value-of select="format-number(-h:half * 10, '0;(0)')"/></p>
    <p id="padded"><xsl:value-of select="format-number(7, '000')"/></p>
    <p id="missing"><xsl:value-of select="format-number(h:none, '0', 'nl')"/></p>
  </xsl:template>
</xsl:stylesheet>
