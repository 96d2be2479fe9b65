<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="tcm h">
  <xsl:output method="html" indent="no"/>
  <xsl:template match="/tcm:Component">
    <xsl:variable name="trip" select="tcm:Data/tcm:Content/h:Trip"/>
    <article class="trip {tcm:Data/tcm:Metadata/h:Metadata/h:season}" title="{$trip/h:name}">
      <h2><xsl:value-of select="$trip/h:name"/></h2>
      <xsl:choose>
        <xsl:when test="$trip/h:seats &lt; 5"><p>Nearly full</p></xsl:when>
        <xsl:otherwise><p>Seats left: <xsl:value-of select="$trip/h:seats"/></p></xsl:otherwise>
      </xsl:choose>
      <p><xsl:for-each select="$trip/h:stop">
        <xsl:value-of select="normalize-space()"/>
        <xsl:if test="position() != last()">, </xsl:if>
      </xsl:for-each></p>
      <xsl:if test="$trip/h:warning"><strong>Take care</strong></xsl:if>
    </article>
  </xsl:template>
</xsl:stylesheet>
