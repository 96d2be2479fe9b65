<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:h="urn:harbour"
    xmlns:data="urn:harbour:data"
    exclude-result-prefixes="tcm xlink h data">
  <xsl:output method="html" indent="no"/>
  <data:days><data:day n="6">Saturday</data:day><data:day n="7">Sunday</data:day></data:days>
  <xsl:template match="/"><xsl:apply-templates select="tcm:Component/tcm:Data/tcm:Content/*"/></xsl:template>
  <xsl:template match="h:Trip">
    <xsl:variable name="boat" select="document(h:boat/@xlink:href)/tcm:Component"/>
    <p>On <xsl:value-of select="$boat/tcm:Data/tcm:Title"/>, <xsl:value-of select="$boat//h:seats"/> seats</p>
    <p>Every <xsl:value-of select="document('')/*/data:days/*[@n = current()/h:day]"/></p>
    <p>Call <xsl:value-of select="document('office.xml')//h:phone"/></p>
    <p>Same <xsl:value-of select="count($boat | document('boat.xml')/*)"/>, none <xsl:value-of select="count(document(h:spare/@xlink:href))"/></p>
  </xsl:template>
</xsl:stylesheet>
