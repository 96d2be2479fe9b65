<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Ember</Title>
  <Schema xlink:href="../schemas/tea.xml"/>
  <Content>
    <Tea xmlns="urn:fernhill">
      <name>Ember</name>
      <sku>FH-02</sku>
      <summary>A bold black tea, dried over apple wood.</summary>
      <image xlink:href="../images/ember.svg"/>
      <description>
        <p>Malt, honey and a thread of smoke. It stands up to milk, and to Mondays.</p>
        <p>For the evening there is <a xlink:href="night-garden.xml">Night Garden</a>.</p>
      </description>
      <temperature>100</temperature>
      <minutes>4</minutes>
    </Tea>
  </Content>
</Component>
