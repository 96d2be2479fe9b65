<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="tcm h">
  <xsl:output method="html" indent="no"/>
  <xsl:template match="/"><xsl:apply-templates select="tcm:Component/tcm:Data/tcm:Content/*"/></xsl:template>
  <xsl:template match="h:Rules"><xsl:apply-templates select="h:part"/></xsl:template>
  <xsl:template match="h:part">
    <h2><xsl:number format="I. "/><xsl:value-of select="h:heading"/></h2>
    <xsl:apply-templates select="h:rule"/>
  </xsl:template>
  <xsl:template match="h:rule">
    <p>
      <xsl:attribute name="id">r<xsl:number level="any" format="01"/></xsl:attribute>
      <xsl:number level="multiple" count="h:part | h:rule" format="1.a) "/>
      <xsl:value-of select="."/>
      <xsl:number value="last() - position() + 26" format=" [A]"/>
    </p>
  </xsl:template>
</xsl:stylesheet>
